"""The browser player. Python decides every number and sentence; the player shows step k."""
