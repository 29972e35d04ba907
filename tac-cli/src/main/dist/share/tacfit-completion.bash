# Source this file from bash or zsh, with tacfit on the PATH.
eval "$(tacfit completion)"
