<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tripplanner-trip">
    <comment>Planned trip</comment>
    <comment xml:lang="zh_CN">已规划的行程</comment>
    <sub-class-of type="application/json"/>
    <icon name="tripplanner"/>
    <glob pattern="*.trip"/>
  </mime-type>
</mime-info>
