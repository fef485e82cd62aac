@echo off
rem Runs ecovsl. Honours JAVA_HOME, JAVA_OPTS and, for --spark, SPARK_HOME.
setlocal
set "ECOVSL_JAVA=java"
if defined JAVA_HOME set "ECOVSL_JAVA=%JAVA_HOME:"=%\bin\java"
set "ECOVSL_LIB=%~dp0..\lib"
"%ECOVSL_JAVA%" %JAVA_OPTS% "@%~dp0spark.options" "-Decovsl.spark.jars=%ECOVSL_LIB%\spark" -cp "%ECOVSL_LIB%\*;%ECOVSL_LIB%\runner\*" org.ecovsl.cli.Main %*
exit /b %ERRORLEVEL%
