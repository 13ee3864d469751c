<!-- BIMserver's log goes to its home folder, so that the terminal shows only what the user needs. -->
<configuration>
  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
    <file>${ifcseal.home}/logs/bimserver.log</file>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%date %level [%thread] %logger{30}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.bimserver" level="info"/>
  <logger name="org.ifcseal" level="info"/>
  <logger name="org.ifcopenshell" level="info"/>
  <root level="warn">
    <appender-ref ref="FILE"/>
  </root>
</configuration>
