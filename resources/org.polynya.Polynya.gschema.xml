<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="polynya">
  <enum id="org.polynya.Polynya.DistanceUnit">
    <value nick="nautical-miles" value="0"/>
    <value nick="kilometres" value="1"/>
  </enum>
  <enum id="org.polynya.Polynya.DepthUnit">
    <value nick="metres" value="0"/>
    <value nick="feet" value="1"/>
    <value nick="fathoms" value="2"/>
  </enum>
  <enum id="org.polynya.Polynya.PositionFormat">
    <value nick="minutes" value="0"/>
    <value nick="seconds" value="1"/>
    <value nick="degrees" value="2"/>
  </enum>
  <schema id="org.polynya.Polynya" path="/org/polynya/Polynya/">
    <key name="distance-unit" enum="org.polynya.Polynya.DistanceUnit">
      <default>'nautical-miles'</default>
      <summary>The unit of distance, and with it that of speed</summary>
    </key>
    <key name="depth-unit" enum="org.polynya.Polynya.DepthUnit">
      <default>'metres'</default>
      <summary>The unit of depth</summary>
    </key>
    <key name="position-format" enum="org.polynya.Polynya.PositionFormat">
      <default>'minutes'</default>
      <summary>The smallest part of a degree in which positions are shown</summary>
    </key>
    <key name="palette" type="s">
      <choices>
        <choice value="day"/>
        <choice value="dusk"/>
        <choice value="night"/>
      </choices>
      <default>'day'</default>
      <summary>The colours of the window and the chart</summary>
    </key>
    <key name="nmea-address" type="s">
      <default>''</default>
      <summary>Where the ship’s position was last read from</summary>
    </key>
  </schema>
</schemalist>
