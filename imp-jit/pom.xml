<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.imp</groupId>
    <artifactId>imp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>imp-jit</artifactId>
  <description>Stack code to JVM classes, tiering, and the way from text to a running engine.</description>

  <dependencies>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-opt</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-vm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.imp</groupId>
      <artifactId>imp-func</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>${asm.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>${asm.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-util</artifactId>
      <version>${asm.version}</version>
    </dependency>
  </dependencies>
  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>

  <profiles>
    <!-- A jar of the API's Javadoc. On unless -Dimp.output is given, as the launcher does. -->
    <profile>
      <id>javadoc</id>
      <activation>
        <property>
          <name>!imp.output</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <excludePackageNames>imp.jit.*:imp.embed.*</excludePackageNames>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <!-- The default footer claims a copyright, with no holder. -->
              <bottom>imp ${project.version}</bottom>
              <quiet>true</quiet>
              <!-- The run is too short to repay HotSpot's optimising compiler. -->
              <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
