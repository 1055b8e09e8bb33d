<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.imp</groupId>
    <artifactId>imp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>imp-semantics</artifactId>
  <description>What a run is, the reference semantics, traces and the search of all runs.</description>

  <dependencies>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-frontend</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
