<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.imp</groupId>
    <artifactId>imp-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>imp-verify</artifactId>
  <description>Proofs with Z3, the check of information flow, and notes.</description>
  <dependencies>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-opt</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <version>4.14.1</version>
    </dependency>
  </dependencies>
</project>
