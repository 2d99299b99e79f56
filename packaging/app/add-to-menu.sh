#!/bin/sh
# Put Lamurho in this user's applications menu. Run it again after moving the folder.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
case $here in *[\"\`\$\\%]*)
    echo "A menu entry cannot name $here. Move it to a path without \" \` \$ \\ or %." >&2
    exit 2
esac
menu=${XDG_DATA_HOME:-$HOME/.local/share}/applications
mkdir -p "$menu"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/lamurho.desktop"
    printf 'Exec="%s/lamurho-window"\nIcon=%s/lamurho.png\n' "$here" "$here"
} >"$menu/lamurho.desktop"
echo "Wrote $menu/lamurho.desktop"
