<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-helicoid">
    <comment>Helicoid project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="helicoid"/>
    <glob pattern="*.helicoid"/>
  </mime-type>
</mime-info>
