<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.winnow</groupId>
    <artifactId>winnow-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>winnow-benchmarks</artifactId>
  <name>Winnow benchmarks</name>
  <description>Speed and memory measurements. Run them with benchmarks/run.</description>

  <properties>
    <module.name>dev.winnow.benchmarks</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.winnow</groupId>
      <artifactId>winnow-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
