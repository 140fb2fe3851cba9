<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hyfix</groupId>
    <artifactId>hyfix-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>hyfix-fixpoint</artifactId>
  <description>The semantics of an automaton as a least fixpoint.</description>

  <dependencies>
    <dependency>
      <groupId>org.hyfix</groupId>
      <artifactId>hyfix-automaton</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hyfix</groupId>
      <artifactId>hyfix-flow</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.obermuhlner</groupId>
      <artifactId>big-math</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
