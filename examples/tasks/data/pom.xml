<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>
    <modelVersion>4.0.0</modelVersion>
    <groupId>com.example</groupId>
    <artifactId>shop</artifactId>
    <version>1.0.0</version>
    <url />

    <dependencies>
        <!-- Keep in step with the warehouse. -->
        <dependency>
            <groupId>com.example</groupId>
            <artifactId>stock</artifactId>
            <version>1.4.2</version>
        </dependency>
    </dependencies>
</project>
