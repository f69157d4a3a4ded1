"""What `ostovar serve --demo` opens on."""
