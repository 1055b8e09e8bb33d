# Java decodes arguments and file names by the locale, and the default one has only ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-}}} in
  *.[Uu][Tt][Ff]*) export LC_ALL=C.UTF-8 ;;
  *.*) ;;
  *) export LC_ALL=C.UTF-8 ;;
esac
