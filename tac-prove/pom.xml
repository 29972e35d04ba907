<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tacfit</groupId>
    <artifactId>tacfit-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tac-prove</artifactId>
  <description>Proofs that a fit is the global optimum: enclosures, bounds, and branch and bound</description>

  <properties>
    <!-- It exports nothing. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-formula</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-ode</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-refine-lm</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
