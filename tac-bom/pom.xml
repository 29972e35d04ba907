<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent, so that importing this pins no third-party version. -->
  <groupId>io.tacfit</groupId>
  <artifactId>tac-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of tacfit's libraries</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-formula</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-ode</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-prove</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-refine-lm</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-vector</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tacfit</groupId>
        <artifactId>tac-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <!-- So that mvn spotless:apply works from the root. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.0.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
