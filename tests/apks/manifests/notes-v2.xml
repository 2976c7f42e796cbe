<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
  package="com.example.notes"
  android:versionCode="2"
  android:versionName="2.0">
  <uses-sdk android:minSdkVersion="21" android:targetSdkVersion="25" />
  <uses-permission android:name="android.permission.INTERNET" />
  <application android:label="Notes" android:hasCode="false">
    <activity android:name=".MainActivity" />
    <provider android:name=".NotesProvider" android:authorities="com.example.notes.provider" />
  </application>
</manifest>
