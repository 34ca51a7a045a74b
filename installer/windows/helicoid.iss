; UNTESTED: this recipe has never been run. It packs dist\helicoid with Inno Setup 6.
; Build the folder first with: py installer\bootstrap.py bundle

[Setup]
AppName=Helicoid
AppVersion=0.1.0
DefaultDirName={autopf}\Helicoid
PrivilegesRequired=lowest
ChangesAssociations=yes
OutputDir=..\..\dist
OutputBaseFilename=helicoid-setup

[Files]
Source: "..\..\dist\helicoid\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Helicoid"; Filename: "{app}\helicoid.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.helicoid"; ValueType: string; ValueData: "Helicoid.Project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Helicoid.Project"; ValueType: string; ValueData: "Helicoid project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Helicoid.Project\shell\open\command"; ValueType: string; ValueData: """{app}\helicoid.exe"" ""%1"""
