from games.moved import moved as moved
