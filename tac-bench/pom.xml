<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tacfit</groupId>
    <artifactId>tacfit-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tac-bench</artifactId>
  <description>JMH benchmarks and the scoring of chains on generated problems</description>

  <properties>
    <!-- A program, not a library. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-io</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-refine-lm</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-examples</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-ode</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-prove</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>1.37</version>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-vector</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>1.37</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
