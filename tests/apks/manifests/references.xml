<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
  package="com.example.references"
  android:versionCode="@integer/version"
  android:versionName="@string/version_name">
  <uses-sdk android:minSdkVersion="@integer/min_sdk" android:targetSdkVersion="25" />
  <uses-permission android:name="android.permission.CAMERA" android:maxSdkVersion="@integer/min_sdk" />
  <original-package android:name="@string/translated" />
  <application
    android:debuggable="@bool/from_21"
    android:testOnly="@bool/from_26"
    android:allowBackup="@bool/in_landscape">
    <provider android:name=".Files" android:authorities="@string/authorities" />
  </application>
</manifest>
