<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
  package="com.example.everything"
  coreApp="true"
  android:versionCode="0x10"
  android:versionName="1.0-größer"
  android:sharedUserId="com.example.shared"
  android:installLocation="preferExternal"
  android:isSplitRequired="true">
  <uses-sdk android:minSdkVersion="19" android:targetSdkVersion="23" />
  <original-package android:name="com.example.before" />
  <original-package android:name="com.example.everything" />
  <protected-broadcast android:name="com.example.SYNCED" />
  <permission android:name=".READ" />
  <permission android:name="com.example.WRITE" android:protectionLevel="dangerous" />
  <permission android:name="com.example.DRAW" android:protectionLevel="signature|appop" />
  <permission android:name="com.example.OLD" android:protectionLevel="signatureOrSystem" />
  <permission android:name="com.example.NEW" android:protectionLevel="signature|privileged" />
  <uses-permission android:name="android.permission.INTERNET" />
  <uses-permission android:name="android.permission.INTERNET" />
  <uses-permission android:name="android.permission.VIBRATE" android:maxSdkVersion="24" />
  <uses-permission android:name="android.permission.NFC" android:maxSdkVersion="25" />
  <uses-permission-sdk-23 android:name="android.permission.CAMERA" />
  <uses-permission-sdk-m android:name="android.permission.RECORD_AUDIO" />
  <instrumentation android:name=".Runner" android:targetPackage="com.example.notes" />
  <application
    android:debuggable="true"
    android:testOnly="true"
    android:allowBackup="false"
    android:hasCode="false"
    android:multiArch="true"
    android:extractNativeLibs="false">
    <library android:name="com.example.offered" />
    <uses-library android:name="com.example.needed" />
    <uses-library android:name="com.example.wanted" android:required="false" />
    <uses-library android:name="org.apache.http.legacy" />
    <activity android:name=".Main" />
    <activity-alias android:name=".Shortcut" android:targetActivity="Main" />
    <service android:name="Sync" />
    <receiver android:name="org.example.Boot" />
    <provider android:name=".data.Store" android:authorities="com.example.one;com.example.two" />
  </application>
  <package package="com.example.child">
    <uses-permission android:name="android.permission.WAKE_LOCK" />
    <permission android:name="com.example.child.IGNORED" />
    <application>
      <service android:name=".Worker" />
    </application>
  </package>
</manifest>
