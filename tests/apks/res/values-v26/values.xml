<?xml version="1.0" encoding="utf-8"?>
<resources>
  <bool name="from_26">true</bool>
</resources>
