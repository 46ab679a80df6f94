<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>naonav</groupId>
    <artifactId>nao-nav-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>hardware-mock</artifactId>
  <description>A NAO in a world, seen only as NAOqi modules.</description>

  <dependencies>
    <dependency>
      <groupId>naonav</groupId>
      <artifactId>user-files</artifactId>
    </dependency>
    <dependency>
      <groupId>naonav</groupId>
      <artifactId>qimessaging</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <!-- For the table of AprilTag codes alone. -->
    <dependency>
      <groupId>org.boofcv</groupId>
      <artifactId>boofcv-recognition</artifactId>
    </dependency>
  </dependencies>
</project>
