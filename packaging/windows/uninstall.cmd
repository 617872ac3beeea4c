@echo off
rem Removes Selfsame from each of the current user's profiles. With /quiet it waits for no key.
setlocal
set "op=%LOCALAPPDATA%\gegl-0.4\plug-ins\selfsame-denoise.dll"
if exist "%op%" del /q "%op%"
if exist "%op%" goto failed
for /l %%v in (0,1,40) do if exist "%APPDATA%\GIMP\3.%%v" call :remove_from "%APPDATA%\GIMP\3.%%v"
if defined GIMP3_DIRECTORY call :remove_from "%GIMP3_DIRECTORY%"
echo Selfsame is removed.
if /i not "%~1"=="/quiet" pause
exit /b 0

:failed
echo Its files are in use. Close GIMP, and try again.
if /i not "%~1"=="/quiet" pause
exit /b 1

:remove_from
if exist "%~1\plug-ins\selfsame" rmdir /s /q "%~1\plug-ins\selfsame"
del /q "%~1\plug-in-settings\*-selfsame-*" 2>nul
exit /b 0
