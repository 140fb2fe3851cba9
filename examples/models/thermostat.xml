<?xml version="1.0" encoding="UTF-8"?>
<!-- The automaton of thermostat.model, as a heater and a controller that share two labels. -->
<sspaceex xmlns="http://www-verimag.imag.fr/xml-namespaces/sspaceex" version="0.2" math="SpaceEx">
  <component id="heater">
    <param name="x" type="real" dynamics="any"/>
    <param name="power" type="real" dynamics="const"/>
    <param name="start" type="label"/>
    <param name="stop" type="label"/>
    <location id="1" name="on">
      <flow>x' == power - x</flow>
    </location>
    <location id="2" name="off">
      <flow>x' == -x</flow>
    </location>
    <transition source="1" target="2"><label>stop</label></transition>
    <transition source="2" target="1"><label>start</label></transition>
  </component>
  <component id="controller">
    <param name="x" type="real" dynamics="any" controlled="false"/>
    <param name="cold" type="label"/>
    <param name="hot" type="label"/>
    <location id="1" name="watching">
      <invariant>1 &lt;= x &lt;= 3</invariant>
    </location>
    <transition source="1" target="1"><label>hot</label><guard>x == 3</guard></transition>
    <transition source="1" target="1"><label>cold</label><guard>x == 1</guard></transition>
  </component>
  <component id="thermostat">
    <param name="x" type="real" dynamics="any"/>
    <param name="start" type="label" local="true"/>
    <param name="stop" type="label" local="true"/>
    <bind component="heater" as="heater">
      <map key="x">x</map>
      <map key="power">5</map>
      <map key="start">start</map>
      <map key="stop">stop</map>
    </bind>
    <bind component="controller" as="controller">
      <map key="x">x</map>
      <map key="cold">start</map>
      <map key="hot">stop</map>
    </bind>
  </component>
</sspaceex>
