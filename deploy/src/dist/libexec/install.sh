# shellcheck shell=sh
# The robot's half of `nao-nav install`. It arrives on standard input, followed by its parameters,
# one a line, and then by a tar stream. It needs no root and stays inside the user's home.
#
#   ~/nao-nav/versions/ID   a distribution, with a link to its Java
#   ~/nao-nav/java/ID       a Java that came with --jre
#   ~/nao-nav/active        "ACTIVE PREVIOUS": replacing this file is the whole switch
unset IFS
set +f -u
export LC_ALL=C
umask 022

read -r action && read -r dry && read -r id && read -r brings_java && read -r needed_kb &&
  read -r sha256 && read -r md5 || exit 3

top=$HOME/nao-nav
work=$HOME/.nao-nav-install
autoload=$HOME/naoqi/preferences/autoload.ini
spare_kb=51200
elsewhere="or run from a lab computer: nao-nav run --robot HOST"

say() { printf 'nao-nav\t%s\t%s\n' "$1" "$2" 2>/dev/null; }
refuse() { say error "$1"; exit 2; }
fail() { say error "$1"; exit 3; }
has() { command -v "$1" >/dev/null 2>&1; }
last_line() { printf '%s\n' "$1" | sed -n '$s/^nao-nav: //; $p'; }
remove() { for name; do rm -rf "${top:?}/$name"; done; }
service() { "$top/service" "$@" </dev/null; }

# Replaces a file in one step with standard input.
replace() { cat >"$1.new" && chmod "$2" "$1.new" && sync && mv -f "$1.new" "$1"; }

# The work folder is the lock too. One that a dead installer left is taken over.
begin() {
  if [ ! -f "$top/.installed" ] && [ -n "$(ls -A "$top" 2>/dev/null)" ]; then
    refuse "$top exists and was not made by this installer; move it away"
  fi
  if ! mkdir "$work" 2>/dev/null; then
    [ -d "$work" ] || refuse "cannot write in $HOME; is its disk full or read-only?"
    if grep -q 'read -r s' "/proc/$(cat "$work/pid" 2>/dev/null)/cmdline" 2>/dev/null &&
      [ -s "$work/pid" ]; then
      fail "another install is under way on this robot; try again when it has ended"
    fi
    { rm -rf "$work" && mkdir "$work"; } || fail "cannot clear $work"
  fi
  echo $$ >"$work/pid"
  trap 'rm -rf "$work"' EXIT
  # A lost connection only cuts the data short. Whatever has begun after that is carried through.
  trap : HUP PIPE
  active='' previous=''
  [ -f "$top/active" ] && read -r active previous <"$top/active"
}

# The word size and machine in an ELF header.
platform() {
  # shellcheck disable=SC2046 # One word per byte.
  set -- $(od -b "$1" 2>/dev/null | sed -n '1,2s/^[0-7]*//p; 2q')
  [ $# -ge 20 ] && [ "$1$2" = 177105 ] || return 0
  case ${19} in
    003) echo "32-bit x86" ;;
    076) echo "64-bit x86" ;;
    050) echo "32-bit ARM" ;;
    267) echo "64-bit ARM" ;;
  esac
}

check_computer() {
  [ "$(uname -s)" = Linux ] || refuse "this is $(uname -s), not a robot's Linux; $elsewhere"
  # A NAO6 has a 64-bit kernel under 32-bit programs, so uname would mislead.
  machine=$(platform /bin/sh)
  machine=${machine:-$(uname -m)}
  glibc=$({ getconf GNU_LIBC_VERSION || ldd --version || ls /lib/libc-*.so; } 2>/dev/null |
    sed -n '1s/.*[ -]\(2\.[0-9][0-9]*\).*/\1/p')
  wanted="get a Java 17 JRE for $machine Linux that runs on glibc ${glibc:-(unknown)} as .tar.gz and pass it with --jre, $elsewhere"
  say computer "$machine, Linux $(uname -r), glibc ${glibc:-unknown}"
  for tool in tar gzip awk readlink; do
    has "$tool" || refuse "the robot has no $tool; $elsewhere"
  done

  free_kb=$(df -Pk "$HOME" | awk 'NR == 2 { print $4 }')
  needed_kb=$((needed_kb + spare_kb))
  [ "${free_kb:-0}" -ge "$needed_kb" ] ||
    refuse "$HOME has $((${free_kb:-0} / 1024)) MB free and $((needed_kb / 1024)) MB are needed; delete recordings or unused applications, $elsewhere"
  say space "$((free_kb / 1024)) MB free, $((needed_kb / 1024)) MB needed"
}

check_java() {
  built_for=$(platform "$java_home/bin/java")
  if ! answer=$("$java_home/bin/java" -XX:-UsePerfData -Xmx16m -version </dev/null 2>&1); then
    [ "${built_for:-$machine}" = "$machine" ] ||
      refuse "that Java is for $built_for, and the robot is $machine; $wanted"
    case $answer in
      *GLIBC_*)
        newer=$(echo "$answer" | sed -n 's/.*GLIBC_\([0-9.]*\).*/\1/p' | sed -n '$p')
        refuse "that Java needs glibc $newer, and the robot has $glibc; $wanted"
        ;;
      *) refuse "that Java does not start on the robot ($(last_line "$answer")); $wanted" ;;
    esac
  fi
  release=$(echo "$answer" | sed -n 's/.* version "\([^"]*\)".*/\1/p')
  [ "${release%%[!0-9]*}" -ge 17 ] 2>/dev/null ||
    refuse "that Java is version ${release:-unknown}, and 17 is needed; $wanted"
  say java "$release starts"
}

find_java() {
  if [ -x "$top/versions/$active/jre/bin/java" ]; then
    java_home=$(readlink -f "$top/versions/$active/jre")
  elif has java; then
    java_home=$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")
  else
    refuse "the robot has no Java; $wanted"
  fi
  check_java
}

unpack_java() {
  mkdir "$work/java"
  gzip -dc "$work/jre.tar.gz" | tar -xf - -C "$work/java" 2>/dev/null
  rm "$work/jre.tar.gz"
  for launcher in "$work/java/bin/java" "$work/java"/*/bin/java "$work/java"/*/*/bin/java ''; do
    [ -f "$launcher" ] && break
  done
  [ -n "$launcher" ] || refuse "the archive holds no bin/java; $wanted"
  java_home=${launcher%/bin/java}
  check_java
}

receive() {
  cat >"$work/payload.tar" || fail "cannot store the transfer; nothing was changed"
  if has sha256sum; then
    seen=$(sha256sum <"$work/payload.tar") expected=$sha256
  elif has md5sum; then
    seen=$(md5sum <"$work/payload.tar") expected=$md5
  else
    refuse "the robot has neither sha256sum nor md5sum to verify the transfer; $elsewhere"
  fi
  [ "${seen%% *}" = "$expected" ] || fail "the transfer was cut off or damaged; nothing was changed"
  tar -xf "$work/payload.tar" -C "$work" || fail "cannot unpack the transfer; nothing was changed"
  rm "$work/payload.tar"
  say transfer "$id arrived, and its checksum holds"
}

# Runs the new version where it was unpacked, on the lab's settings, against NAOqi.
try_out() {
  for kept in install.properties naoqi-address; do
    [ -f "$work/dist/$kept" ] || cp "$top/versions/$active/$kept" "$work/dist/" 2>/dev/null
  done
  settings_in=$top
  [ -f "$top/nao-nav.properties" ] || settings_in=$work
  answer=$(JAVA_HOME=$java_home NAO_NAV_FOLDER=$settings_in \
    "$work/dist/bin/nao-nav-service" check </dev/null 2>&1)
  case $? in
    0) naoqi=$(last_line "$answer") ;;
    2) refuse "$(last_line "$answer"); nothing was changed" ;;
    *) fail "the new version cannot reach NAOqi from the robot ($(last_line "$answer")); wait for it to boot or give --naoqi. Nothing was changed" ;;
  esac
  say naoqi "$naoqi answers"
}

place() {
  mkdir -p "$top/versions" "$top/java" && : >"$top/.installed" || return
  # The same id means the same files, and these may be running.
  [ "$id" = "$active" ] && [ -x "$top/versions/$id/jre/bin/java" ] && return
  if $brings_java; then
    rm -rf "$top/java/$id" && mv "$java_home" "$top/java/$id" || return
    java_home=$top/java/$id
  fi
  ln -s "$java_home" "$work/dist/jre" && rm -rf "$top/versions/$id" &&
    mv "$work/dist" "$top/versions/$id" &&
    replace "$top/service" 755 <"$top/versions/$id/libexec/service" &&
    replace "$top/boot" 755 <"$top/versions/$id/libexec/boot"
}

# Makes $1 the active version and $2 the previous one, and waits for the service's first ticks.
activate() {
  answer="cannot write $top/active"
  echo "$1 $2" | replace "$top/active" 644 && answer=$({ service restart && service await; } 2>&1)
}

switch_to() {
  if activate "$1" "$2"; then
    active=$1 previous=$2
    say service "$active is up, and idle until it has a goal"
    return 0
  fi
  cause="$1 did not come up ($(last_line "$answer"))"
  if [ -z "$active" ]; then
    service stop
    remove active versions java run service boot
    fail "$cause; it was removed again"
  fi
  activate "$active" "$previous" || fail "$cause, and $active does not either; see $top/supervisor.log"
  prune
  fail "$cause; $active is running again"
}

# Keeps the active and previous versions, and the Javas that they use.
prune() {
  for old in "$top/versions"/*; do
    case ${old##*/} in "$active" | "$previous") ;; *) rm -rf "$old" ;; esac
  done
  for old in "$top/java"/*; do
    real=$(readlink -f "$old")
    [ "$real" = "$(readlink -f "$top/versions/$active/jre")" ] ||
      [ "$real" = "$(readlink -f "$top/versions/$previous/jre")" ] || rm -rf "$old"
  done
}

# Adds our line under [program], or takes it out. Every other line stays, with its line ending.
edit_autoload() {
  [ -f "$autoload" ] || [ "$1" = add ] || return 0
  mkdir -p "${autoload%/*}" && touch "$autoload" && ini=$(readlink -f "$autoload") || return
  ENTRY=$top/boot awk -v add="$1" '
    BEGIN { entry = ENVIRON["ENTRY"]; wanted = add == "add" }
    { bare = $0; ending = sub(/\r$/, "", bare) ? "\r" : ""; gsub(/^[ \t]+|[ \t]+$/, "", bare) }
    bare == entry { next }
    { print }
    bare == "[program]" && wanted { print entry ending; wanted = 0 }
    END { if (wanted) print "[program]" ending "\n" entry ending }
  ' "$ini" >"$work/autoload" || return
  cmp -s "$work/autoload" "$ini" || replace "$ini" 644 <"$work/autoload"
}

register() {
  case $naoqi in
    2.[01] | 2.[01].* | unknown) ;;
    *)
      if answer=$(service register 2>&1); then
        : >"$top/.package"
        edit_autoload remove
        say boot "started by NAOqi's package nao-nav"
        return
      fi
      say warning "NAOqi took no package ($(last_line "$answer")). Whether $naoqi starts programs from autoload.ini is not known: reboot, and check with 'nao-nav/service status'"
      ;;
  esac
  edit_autoload add || fail "$active is running, but $autoload cannot be changed to start it at boot"
  say boot "started from $autoload"
}

doctor() {
  service doctor >"$work/doctor" 2>"$work/doctor.log"
  verdict=$?
  while IFS= read -r line; do say doctor "$line"; done <"$work/doctor"
  [ "$verdict" = 0 ] || fail "$active is installed and running, but doctor found the robot not ready"
}

install() {
  check_computer
  $brings_java || find_java
  receive
  ! $brings_java || unpack_java
  try_out
  if $dry; then
    say dry-run "would install $id in $top${active:+ in place of $active}, start it, and start it at boot"
    return 0
  fi
  place || fail "cannot put $id into $top; the active version was not changed"
  if [ "$id" = "$active" ]; then switch_to "$id" "$previous"; else switch_to "$id" "$active"; fi
  prune
  register
  doctor
}

rollback() {
  { [ -n "$previous" ] && [ -d "$top/versions/$previous" ]; } ||
    refuse "there is no previous version on this robot"
  if $dry; then
    say dry-run "would go back from $active to $previous"
    return 0
  fi
  switch_to "$previous" "$active"
  doctor
}

uninstall() {
  if [ -z "$active" ] || $dry; then
    say uninstall "${active:+would stop and remove }${active:-nao-nav is not installed}"
    return 0
  fi
  if [ -f "$top/.package" ]; then
    answer=$(service unregister 2>&1) ||
      fail "NAOqi must be running to remove its package ($(last_line "$answer")); nothing was changed"
  fi
  edit_autoload remove || fail "cannot change $autoload"
  answer=$(service stop 2>&1) || fail "$(last_line "$answer")"
  remove active versions java run service boot .package supervisor.log supervisor.log.1
  say uninstall "removed $active; your settings, logs and recordings stay in $top"
}

begin
case $action in
  install) install ;;
  rollback) rollback ;;
  uninstall) uninstall ;;
esac
