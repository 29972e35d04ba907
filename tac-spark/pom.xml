<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tacfit</groupId>
    <artifactId>tacfit-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tac-spark</artifactId>
  <description>Fits by group on Apache Spark</description>

  <properties>
    <!-- Spark's jars cannot be modules, so the Javadoc is made on the class path. -->
    <legacyMode>true</legacyMode>
    <spark.version>4.3.0</spark.version>
    <!-- What spark-submit would open for Spark; an embedded session must be given it. -->
    <spark.jvm>-XX:+IgnoreUnrecognizedVMOptions -XX:TieredStopAtLevel=1
      --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED
      --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/sun.util.calendar=ALL-UNNAMED
      --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow</spark.jvm>
    <argLine>${spark.jvm}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-formula</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-ode</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-prove</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.tacfit</groupId>
      <artifactId>tac-refine-lm</artifactId>
      <!-- Only the plug-in wiring uses these, and Spark brings a Guava of its own. -->
      <exclusions>
        <exclusion>
          <groupId>com.google.inject</groupId>
          <artifactId>guice</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.google.guava</groupId>
          <artifactId>guava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <!-- Spark's jars split packages, so no descriptor can require them. -->
              <Automatic-Module-Name>io.tacfit.spark</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <!-- One jar for spark-submit. Commons Math is left out: Spark has the same version. -->
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>bundle</shadedClassifierName>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>io.tacfit:*</include>
                  <include>org.ejml:*</include>
                  <include>org.apache.commons:commons-numbers-*</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.ejml</pattern>
                  <shadedPattern>io.tacfit.spark.shaded.ejml</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>pabeles</pattern>
                  <shadedPattern>io.tacfit.spark.shaded.pabeles</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.numbers</pattern>
                  <shadedPattern>io.tacfit.spark.shaded.numbers</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>io/tacfit/refine/FittingModule*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>localhost</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <id>submit-bundle</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <!-- Without the coverage agent: the submitted job inherits these options, and would
                   overwrite what the other tests measured. -->
              <argLine>${spark.jvm}</argLine>
              <includes>
                <include>**/*IT.java</include>
              </includes>
              <systemPropertyVariables>
                <tacfit.bundle>${project.build.directory}/${project.build.finalName}-bundle.jar</tacfit.bundle>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Lists the other projects' jars that are shipped, with their licences. -->
      <id>notices</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>license-maven-plugin</artifactId>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/META-INF</outputDirectory>
              <!-- Those that the bundle holds. -->
              <includedArtifacts>ejml-.*|commons-numbers-.*</includedArtifacts>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
