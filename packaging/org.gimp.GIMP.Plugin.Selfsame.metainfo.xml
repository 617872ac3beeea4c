<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Selfsame</id>
  <extends>org.gimp.GIMP</extends>
  <name>Selfsame</name>
  <summary>Denoise, zoom and draw fractals by self-similarity</summary>
  <description>
    <p>
      Selfsame treats a picture as transformed copies of its own parts. It denoises photos with no
      settings and no download, enlarges them with sharp edges, and finds their outlines. It draws,
      edits, animates and fits fractals, and grows seamless textures from an example. Scripts can use all
      of it.
    </p>
  </description>
  <developer id="org.gimp.plugin.selfsame">
    <name>The Selfsame authors</name>
  </developer>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <releases>
    <release version="0.2.0" date="2026-12-19"/>
  </releases>
</component>
