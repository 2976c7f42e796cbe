<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
  package="com.example.camera"
  android:versionCode="1">
  <uses-sdk android:minSdkVersion="21" android:targetSdkVersion="25" />
  <application android:hasCode="false" />
</manifest>
