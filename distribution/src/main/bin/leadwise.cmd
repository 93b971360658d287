@echo off
rem Runs Leadwise from the folder that the archive unpacked to. JAVA_OPTS goes to the JVM.
setlocal
set "LEADWISE_JAVA=java"
if defined JAVA_HOME set "LEADWISE_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (
  if not exist "%LEADWISE_JAVA%" goto noJava
) else (
  where java >nul 2>nul || goto noJava
)
set "LEADWISE_COMMIT="
for /f "usebackq" %%c in ("%~dp0..\lib\commit") do set "LEADWISE_COMMIT=-Dleadwise.commit=%%c"
"%LEADWISE_JAVA%" "@%~dp0..\lib\jvm.options" %LEADWISE_COMMIT% %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.leadwise.app.Main %*
exit /b %ERRORLEVEL%

:noJava
echo leadwise: Java 17 or later is needed, and was not found. Install it, or set JAVA_HOME. 1>&2
exit /b 1
