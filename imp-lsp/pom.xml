<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.imp</groupId>
    <artifactId>imp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>imp-lsp</artifactId>
  <description>The language server.</description>

  <dependencies>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-jit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-verify</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>0.24.0</version>
    </dependency>
    <!-- LSP4J names a range of versions, which would let a build change by itself. -->
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
