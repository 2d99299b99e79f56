"""The menus. Each action has a name, by which buttons ask for it through `Session.asked`."""
