"""One module for each area of the app. Each has a `blueprint`, which the app factory registers."""
