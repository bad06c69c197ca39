"""The script that PyInstaller freezes."""

import sys

from tripplanner.__main__ import main

sys.exit(main())
