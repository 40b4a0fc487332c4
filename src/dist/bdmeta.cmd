@echo off
rem The command line on Windows. It goes into the zip's bin folder.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME (dir "%JAVA%" >nul 2>nul) else (where java >nul 2>nul)
if errorlevel 1 (
  echo bdmeta: Java was not found. Install Java 17 or later, or correct JAVA_HOME. 1>&2
  exit /b 1
)
set "JARS=%~dp0..\lib\bdmeta.jar"
if "%~1"=="run" if defined RENJIN_CLASSPATH set "JARS=%JARS%;%RENJIN_CLASSPATH%"
"%JAVA%" %JAVA_OPTS% -cp "%JARS%" org.bdmeta.cli.Entry %*
exit /b %ERRORLEVEL%
