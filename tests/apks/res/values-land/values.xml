<?xml version="1.0" encoding="utf-8"?>
<resources>
  <bool name="in_landscape">true</bool>
</resources>
