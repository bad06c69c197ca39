<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.tripplanner.TripPlanner</id>
  <name>Trip Planner</name>
  <summary>Plan a day of sights between hotel and train</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Pick a hotel, a station and the hours in between. Trip Planner finds the most popular set of
      sights that fits, keeps to their opening hours, and draws the route on a map that works
      offline. Take the day along as GPX, a calendar, a web page or a PDF.
    </p>
  </description>
  <launchable type="desktop-id">tripplanner.desktop</launchable>
  <provides>
    <binary>tripplanner</binary>
    <mediatype>application/x-tripplanner-trip</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
