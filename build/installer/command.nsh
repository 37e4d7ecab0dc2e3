; The Windows installer includes this file to put the `lambent` command on the PATH.
!include WinMessages.nsh

!macro editPath OPTIONS
  Push $0
  nsExec::ExecToLog '"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -NonInteractive -ExecutionPolicy Bypass -File "$INSTDIR\resources\edit-path.ps1" ${OPTIONS}'
  Pop $0
  StrCmp $0 "0" +2
  MessageBox MB_OK|MB_ICONEXCLAMATION "The PATH could not be changed. The lambent command is in $INSTDIR\resources\bin." /SD IDOK
  Pop $0
  ; Explorer reads the PATH again, so that new terminals get it.
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=5000
!macroend

!macro customInstall
  !insertmacro editPath ""
!macroend

!macro customUnInstall
  !insertmacro editPath "-Remove"
!macroend
