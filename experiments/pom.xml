<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ecovsl</groupId>
    <artifactId>ecovsl</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>experiments</artifactId>
  <description>Scenarios, studies and the command line.</description>

  <dependencies>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>model-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>model-lwr</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>model-balwr</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>emissions-copert</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>solver-shooting</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>control-mpc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>detector-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ecovsl</groupId>
      <artifactId>report</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit5</artifactId>
      <scope>test</scope>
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
</project>
