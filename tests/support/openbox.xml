<openbox_config xmlns="http://openbox.org/3.4/rc">
  <!-- As a panel would. -->
  <margins><top>40</top></margins>
  <focus><focusNew>yes</focusNew></focus>
  <mouse>
    <context name="Client">
      <mousebind button="Left" action="Press"><action name="Focus"/></mousebind>
    </context>
  </mouse>
</openbox_config>
