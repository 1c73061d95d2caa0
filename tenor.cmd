@echo off
rem Builds tenor's jar when it is missing, then runs it. JAVA_OPTS is passed to Java.
rem After changing the sources, delete target\launcher to have it built again.
setlocal
set "TENOR_HOME=%~dp0"
set "TENOR_JAR=%~dp0target\launcher\tenor-cli.jar"
set "TENOR_JAVA=java"
if defined JAVA_HOME set "TENOR_JAVA=%JAVA_HOME%\bin\java"
if exist "%TENOR_JAR%" goto run

where mvn >nul 2>nul
if errorlevel 1 goto nomaven
>&2 echo Building tenor, once...
call mvn -B -q -Dquick -f "%TENOR_HOME%pom.xml" package <nul 1>&2
if errorlevel 1 exit /b 1

:run
"%TENOR_JAVA%" -XX:FreqInlineSize=100 -Xmn32m %JAVA_OPTS% -jar "%TENOR_JAR%" %*
exit /b %ERRORLEVEL%

:nomaven
>&2 echo tenor: building needs Maven, and mvn is not on the PATH
exit /b 1
