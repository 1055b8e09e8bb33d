<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.imp</groupId>
    <artifactId>imp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>imp-difftest</artifactId>
  <description>Differential testing: program generators, comparison and reduction.</description>

  <dependencies>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-jit</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Hot generated code waits for HotSpot's compilers, however busy they are, so the campaign is sure to test their output. -->
          <argLine>-XX:CompileCommand=quiet -XX:CompileCommand=BackgroundCompilation,imp.jit.codegen.Region*::run,false -XX:Tier4LoadFeedback=1000 -XX:Tier3DelayOn=1000</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
