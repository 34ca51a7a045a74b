#!/bin/sh
# Gives this user a menu entry, an icon and the .helicoid association for the bundle in this folder.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}

mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
cp "$here/helicoid.svg" "$data/icons/hicolor/scalable/apps/"
cp "$here/helicoid-mime.xml" "$data/mime/packages/"
{
    grep -v '^Exec=' "$here/helicoid.desktop"
    printf 'Exec="%s/helicoid" %%f\n' "$here"
} > "$data/applications/helicoid.desktop"

if command -v update-mime-database > /dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database > /dev/null; then update-desktop-database "$data/applications"; fi
echo "Helicoid is in the menu. Run this again if you move $here."
