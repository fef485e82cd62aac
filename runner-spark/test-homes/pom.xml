<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: our dependency management would give Spark our versions of its libraries, and hide every clash. -->
  <groupId>org.ecovsl</groupId>
  <artifactId>spark-test-homes</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>The Spark homes of SparkTest: one with Spark's own dependencies, and one that is too old.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- -Dspark.tested=4.0.1 tries another version. The one that ecovsl ships costs the smallest download. -->
    <spark.tested>4.3.0</spark.tested>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.tested}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The jars of a version that was tested before must not stay. -->
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>clean</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <!-- These come after `package`, so that building the archive downloads no second Spark. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <id>supported</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/supported/jars</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>too-old</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.apache.spark</groupId>
                  <!-- The jar that states the version. -->
                  <artifactId>spark-common-utils_2.12</artifactId>
                  <version>3.5.6</version>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}/too-old/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
