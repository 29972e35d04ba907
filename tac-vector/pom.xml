<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tacfit</groupId>
    <artifactId>tacfit-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tac-vector</artifactId>
  <description>Optional SIMD kernels for very large fits, on the incubating Vector API</description>

  <properties>
    <!-- It exports nothing. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <!-- JDK 17 cannot compile against an incubator module with the release option. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <!-- Nor can it silence its warning about one, which -Werror would make fatal. .ci/run fails on
         any other warning here. -->
    <werror>-Xlint:-options</werror>
    <argLine>--add-modules=jdk.incubator.vector</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-core</artifactId>
    </dependency>
  </dependencies>
</project>
