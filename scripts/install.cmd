@rem What PowerShell and cmd run for scripts\install.
@"%~dp0launch.cmd" install %*
