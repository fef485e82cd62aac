@echo off
rem Runs ecovsl. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "ECOVSL_JAVA=java"
if defined JAVA_HOME set "ECOVSL_JAVA=%JAVA_HOME:"=%\bin\java"
set "ECOVSL_LIB=%~dp0..\lib"
"%ECOVSL_JAVA%" %JAVA_OPTS% "@%~dp0spark.options" -cp "%ECOVSL_LIB%\*;%ECOVSL_LIB%\runner\*;%ECOVSL_LIB%\spark\*" org.ecovsl.cli.Main %*
exit /b %ERRORLEVEL%
