<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.imp</groupId>
    <artifactId>imp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>imp-frontend</artifactId>
  <description>Text, syntax, the surface tree and the core tree.</description>
</project>
