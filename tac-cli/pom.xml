<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tacfit</groupId>
    <artifactId>tacfit-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tac-cli</artifactId>
  <description>The tacfit command</description>

  <properties>
    <!-- A program, not a library. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <distribution.name>tacfit-${project.version}</distribution.name>
    <distribution.formats>tar.gz,zip</distribution.formats>
    <distribution.wrapped>true</distribution.wrapped>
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
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-vector</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.23.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/main/assembly/distribution.xml</descriptor>
              </descriptors>
              <finalName>${distribution.name}</finalName>
              <formats>${distribution.formats}</formats>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Unpacked, for the launcher of a checkout. -->
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <distribution.name>tacfit</distribution.name>
        <distribution.formats>dir</distribution.formats>
        <distribution.wrapped>false</distribution.wrapped>
      </properties>
    </profile>
  </profiles>
</project>
