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
    <key name="window-size" type="(ii)">
      <default>(0, 0)</default>
      <summary>The window’s width and height when it is not maximised</summary>
    </key>
    <key name="window-maximised" type="b">
      <default>true</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="page" type="s">
      <default>'legs'</default>
      <summary>The page under the chart</summary>
    </key>
    <key name="pages-open" type="b">
      <default>false</default>
      <summary>Whether the pages under the chart are unfolded</summary>
    </key>
    <key name="page-heights" type="a{si}">
      <default>{}</default>
      <summary>The heights to which those pages were dragged</summary>
    </key>
    <key name="fill" type="s">
      <choices>
        <choice value="ice"/>
        <choice value="thickness"/>
        <choice value="rio"/>
        <choice value="speed"/>
        <choice value="fuel"/>
      </choices>
      <default>'ice'</default>
      <summary>What colours the sea</summary>
    </key>
    <key name="layers" type="a{sb}">
      <default>{}</default>
      <summary>Which layers are drawn over the sea</summary>
    </key>
  </schema>
</schemalist>
