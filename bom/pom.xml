<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose choice of other libraries' versions would pass to those who import it. -->
  <groupId>dev.winnow</groupId>
  <artifactId>winnow-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <name>Winnow BOM</name>
  <description>One version for all of Winnow's modules.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.winnow</groupId>
        <artifactId>winnow-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.winnow</groupId>
        <artifactId>winnow-library</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.winnow</groupId>
        <artifactId>winnow-hazelcast-plugin</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.winnow</groupId>
        <artifactId>winnow-cloud</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.winnow</groupId>
        <artifactId>winnow-cloud-providers</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.winnow</groupId>
        <artifactId>winnow-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
      </plugin>
    </plugins>
  </build>
</project>
