<?xml version="1.0" encoding="utf-8"?>
<resources>
  <integer name="version">@integer/release</integer>
  <integer name="release">@integer/build</integer>
  <integer name="build">42</integer>
  <integer name="min_sdk">21</integer>
  <string name="version_name">4.2-größer</string>
  <string name="authorities">@string/files</string>
  <string name="files">com.example.files;com.example.documents</string>
  <string name="translated">com.example.english</string>
  <bool name="from_21">false</bool>
  <bool name="from_26">false</bool>
  <bool name="in_landscape">false</bool>
</resources>
