@echo off
rem Installs the Selfsame that lies beside this file for the current user. With /quiet it waits for no key.
setlocal
pushd "%~dp0"
set "ops=%LOCALAPPDATA%\gegl-0.4\plug-ins"
set "profile="
for /l %%v in (0,1,40) do if exist "%APPDATA%\GIMP\3.%%v" set "profile=%APPDATA%\GIMP\3.%%v"
if defined GIMP3_DIRECTORY set "profile=%GIMP3_DIRECTORY%"

set "problem=Unpack the whole zip first: right-click it, and choose Extract All."
if not exist gimp\plug-ins\selfsame\selfsame.exe goto failed
set "problem=There is no profile of GIMP 3 yet. Start GIMP once, close it, and try again."
if not defined profile goto failed

set "problem=The files could not be copied. Close GIMP, and try again."
if not exist "%ops%" mkdir "%ops%"
copy /y gegl-0.4\plug-ins\selfsame-denoise.dll "%ops%" >nul
if errorlevel 1 goto failed
xcopy /e /i /q /y gimp\plug-ins\selfsame "%profile%\plug-ins\selfsame" >nul
if errorlevel 1 goto failed
echo Installed in "%profile%". Start GIMP, and look under Filters, Enhance.
if /i not "%~1"=="/quiet" pause
exit /b 0

:failed
echo %problem%
if /i not "%~1"=="/quiet" pause
exit /b 1
