#!/usr/bin/env bash
# Draws a room with the mouse in the real window, adds a window, saves it and a picture, and checks both.
# Usage: xvfb-run -a -s '-screen 0 1440x900x24' tests/window.sh PATH/TO/wythe
set -euo pipefail
wythe=$(realpath "$1")
folder=$(mktemp -d)
trap 'kill "${editor:-}" 2>/dev/null || true; rm -rf "$folder"' EXIT
cd "$folder"

fail() {
    echo "window test: $1" >&2
    cat editor.log room.ron >&2 || true
    echo "window: 0 passed, 1 failed"
    exit 1
}
# Waits for the title to become exactly this. The editor takes queued input in order, so nothing else needs a pause.
titled() {
    for _ in $(seq 600); do
        window=$(xdotool search --name ' - Wythe$' | head -n 1) || true
        [ -n "$window" ] && [ "$(xdotool getwindowname "$window")" = "$1 - Wythe" ] && return
        sleep 0.2
    done
    fail "the title never became \"$1\""
}
click() { xdotool mousemove --window "$window" "$1" "$2" click 1; }

# With no session bus and no zenity there is no desktop file dialog, so the editor asks in a field.
env -u DBUS_SESSION_BUS_ADDRESS XDG_{RUNTIME_DIR,CONFIG_HOME,DATA_HOME}="$folder" PATH=/nonexistent "$wythe" >editor.log 2>&1 &
editor=$!
titled "Garden house"
xdotool windowfocus --sync "$window"
sleep 2
xdotool key ctrl+n
titled "Untitled"

for corner in "290 370" "540 373" "537 170" "292 168" "291 369"; do click $corner; done
titled "Untitled*"
xdotool key n
click 410 366
xdotool key ctrl+s
sleep 5
xdotool type "$folder/room.ron"
xdotool key Return
titled "room.ron"
xdotool key ctrl+p
sleep 5
xdotool type "$folder/saved.png"
xdotool key Return
for _ in $(seq 600); do [ -f saved.png ] || sleep 0.2; done
XDG_RUNTIME_DIR="$folder" "$wythe" render room.ron -o rendered.png || fail "the room was not rendered"
cmp saved.png rendered.png || fail "the editor did not save the picture that render draws"

[ "$(grep -c 'wall_type: ' room.ron)" = 4 ] || fail "the scene does not have four walls"
[ "$(grep -c 'Opening(' room.ron)" = 1 ] || fail "the scene does not have one opening"
grep -A1 '"Wall 1"' room.ron | grep -q 'Opening(name: "W1".*bottom: "2ft 8in", width: "4ft", height: "4ft"' ||
    fail "the window is not in the first wall"
ends() { grep -o "$1: ([^)]*)" room.ron | cut -d' ' -f2- | sort; }
[ "$(ends from)" = "$(ends to)" ] || fail "the walls do not close"
# A room that is only drawn still lacks its joints and ties.
"$wythe" check room.ron --fix movement-joint-spacing missing-ties -o room.ron >/dev/null 2>>editor.log
[ "$("$wythe" check room.ron)" = "No findings." ] || fail "the room is not square and on the module"

XDG_RUNTIME_DIR="$folder" "$wythe" render room.ron -o room.png --lod 400 || fail "the room was not rendered"
# An empty view compresses to a few kilobytes.
[ "$(wc -c <room.png)" -gt 300000 ] || fail "the picture shows no brickwork"
echo "window: 1 passed, 0 failed"
