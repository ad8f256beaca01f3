@echo off
rem ./tutorial for Windows: builds the course tool and hands over to it. vcpkg installs the
rem libraries that vcpkg.json names. See docs/setup.md.
setlocal DisableDelayedExpansion
set "root=%~dp0."
set "build=%~dp0build"
if defined VKT_BUILD_DIR set "build=%VKT_BUILD_DIR%"
set "usage=%~dp0tools\course\usage.txt"

if "%~1"=="" goto help
if "%~1"=="help" goto help
if "%~1"=="--help" goto help
if "%~1"=="-h" goto help

call cmake --version >nul 2>&1
if errorlevel 1 goto no_cmake
if not exist "%build%" mkdir "%build%"
if not exist "%build%\CMakeCache.txt" goto configure
rem A build folder that was moved or copied still names the place that it came from.
call cmake "-DBUILD=%build%" -P "%root%\tools\course\adopt_build.cmake" 1>&2
if errorlevel 1 exit /b 1
if exist "%build%\configured" goto build

:configure
echo Setting up "%build%"... 1>&2
set "log=%build%\configure.log"
set "options="
if not defined VCPKG_ROOT goto run_cmake
if defined VKT_NO_INSTALL goto run_cmake
echo vcpkg builds the libraries first, which can take many minutes; the log is "%log%" 1>&2
set options=--toolchain "%VCPKG_ROOT%\scripts\buildsystems\vcpkg.cmake"
if not exist "%VCPKG_ROOT%\vcpkg-bundle.json" goto run_cmake

rem The vcpkg within Visual Studio wants a baseline in the manifest, so it gets a copy to write to.
if not exist "%build%\manifest" mkdir "%build%\manifest"
copy /y "%root%\vcpkg.json" "%build%\manifest\vcpkg.json" >nul
call "%VCPKG_ROOT%\vcpkg" x-update-baseline --add-initial-baseline "--x-manifest-root=%build%\manifest" >"%log%" 2>&1
if errorlevel 1 goto failed
set options=%options% "-DVCPKG_MANIFEST_DIR=%build%\manifest"

:run_cmake
call cmake -S "%root%" -B "%build%" %options% >"%log%" 2>&1
if errorlevel 1 goto not_configured
findstr /c:"-- Fetching " "%log%" 1>&2
echo done>"%build%\configured"
echo Building the course tool... 1>&2

:build
rem A log of its own, since commands can run at the same time.
set "log=%build%\tool-%RANDOM%%TIME:~-2%.log"
call cmake "-DBUILD=%build%" -P "%root%\tools\course\build_tool.cmake" >"%log%" 2>&1
if errorlevel 1 goto failed
del "%log%"
if "%~1"=="setup" goto ready
"%build%\bin\course" %*
exit /b %errorlevel%

:ready
echo Ready. Try .\tutorial run 9
exit /b 0

:help
type "%usage%"
exit /b 0

:no_cmake
echo error: CMake is not on PATH; use a Developer Command Prompt, and see docs/setup.md 1>&2
exit /b 1

:not_configured
rem CMake takes a toolchain only in a new cache, and the remedy may be to set VCPKG_ROOT.
if exist "%build%\CMakeCache.txt" del "%build%\CMakeCache.txt"
if exist "%build%\CMakeFiles" rmdir /s /q "%build%\CMakeFiles"

:failed
type "%log%" 1>&2
echo error: the build failed 1>&2
exit /b 1
